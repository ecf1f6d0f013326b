"""What one cell or one heading says: numbers, dates, units and words."""
