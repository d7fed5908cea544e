"""Wraps a program as a firmware image: the header of docs/protocol.md, the payload and a DFU suffix."""

import argparse
import struct
import zlib
from pathlib import Path

FORMAT = 1
ANY_ID = 0xFFFF


def name(text: str) -> bytes:
    if not (0 < len(text) < 32 and text.isascii() and text.isprintable()):
        raise argparse.ArgumentTypeError(f"{text!r} is not 1 to 31 printable ASCII characters")
    return text.encode()


def pack(model: bytes, version: bytes, payload: bytes) -> bytes:
    image = struct.pack("<4sI32s32sII12x", b"PLBF", FORMAT, model, version, len(payload), zlib.crc32(payload))
    image += struct.pack("<I", zlib.crc32(image)) + payload
    image += struct.pack("<HHHH3sB", ANY_ID, ANY_ID, ANY_ID, 0x0100, b"UFD", 16)
    return image + struct.pack("<I", zlib.crc32(image) ^ 0xFFFFFFFF)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", type=name, required=True)
    parser.add_argument("--version", type=name, required=True)
    parser.add_argument("payload", type=Path)
    parser.add_argument("output", type=Path)
    arguments = parser.parse_args()
    try:
        payload = arguments.payload.read_bytes()
        if not payload:
            parser.error(f"{arguments.payload} is empty")
        partial = Path(f"{arguments.output}.part")
        partial.write_bytes(pack(arguments.model, arguments.version, payload))
        partial.replace(arguments.output)
    except OSError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
