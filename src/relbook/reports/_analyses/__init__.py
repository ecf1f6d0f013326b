"""A folder for each analysis. `relbook._core.analyses` says what a folder must hold."""
