"""Files on disk: where a book is, how text is encoded, and writes that lose nothing."""
