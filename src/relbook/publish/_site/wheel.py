"""relbook and this book as a wheel, so that the site alone is enough to install them."""

import base64
import hashlib
import io
import zipfile
from collections.abc import Mapping
from importlib.metadata import distribution
from pathlib import Path

import relbook
from relbook._core.disk.book import Book

WHEEL = f"relbook-{relbook.__version__}-py3-none-any.whl"
_INFO = f"relbook-{relbook.__version__}.dist-info"
_TAGS = "Wheel-Version: 1.0\nGenerator: relbook\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def zipped(files: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)  # with a fixed date, so that builds are alike
            entry.external_attr = 0o644 << 16
            packing = zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED
            archive.writestr(entry, data, packing)
    return content.getvalue()


def wheel(book: Book) -> bytes:
    """Packed from the installed files, since an installed relbook has no project to build."""
    package, installed = Path(relbook.__file__).parent, distribution("relbook")
    files = {
        f"relbook/{path.relative_to(package).as_posix()}": path.read_bytes()
        for path in sorted(package.rglob("*"))
        if path.is_file() and not {"_book", "__pycache__"} & set(path.relative_to(package).parts)
    }
    files |= {f"relbook/_book/{p.as_posix()}": (book.root / p).read_bytes() for p in book.files()}
    headers = (installed.read_text("METADATA") or "").partition("\n\n")[0]
    files[f"{_INFO}/METADATA"] = f"{headers}\n".encode()
    files[f"{_INFO}/entry_points.txt"] = (installed.read_text("entry_points.txt") or "").encode()
    files[f"{_INFO}/WHEEL"] = _TAGS.encode()
    record = [f'"{name}",sha256={_digest(data)},{len(data)}\n' for name, data in files.items()]
    return zipped(files | {f"{_INFO}/RECORD": f"{''.join(record)}{_INFO}/RECORD,,\n".encode()})


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
