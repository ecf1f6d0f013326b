"""``python -m relbook.ledger CHAPTER`` records checksums of what the chapter's ledger now says."""

import argparse

from relbook._core.disk.location import book_root
from relbook.ledger._records import load, write_checksums

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m relbook.ledger", description=__doc__)
    parser.add_argument("chapter")
    try:
        print(write_checksums(load(book_root(), parser.parse_args().chapter)))
    except ValueError as error:
        parser.error(str(error))
