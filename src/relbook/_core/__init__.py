"""What every package may use: errors, validation, result types, text and numerics."""
