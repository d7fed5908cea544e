"""In the guest: announces a buffer to the board in the given sysfs folder, sends part of it, and leaves."""

import ctypes
import fcntl
import struct
import sys
from pathlib import Path

USBDEVFS_CONTROL, USBDEVFS_BULK = 0xC0185500, 0xC0185502
TIMEOUT_MS = 10000

folder = Path(sys.argv[1])
bus, address = (int((folder / name).read_text()) for name in ("busnum", "devnum"))
endpoint = int(next(folder.glob("*:1.0/ep_0?")).name[3:], 16)
data = ctypes.create_string_buffer(1024)

with open(f"/dev/bus/usb/{bus:03}/{address:03}", "wb") as device:

    def control(kind, request, length):
        setup = struct.pack("BBHHHIP", kind, request, 0, 0, length, TIMEOUT_MS, ctypes.addressof(data))
        fcntl.ioctl(device, USBDEVFS_CONTROL, setup)

    struct.pack_into("<5IBI", data, 0, 0, 0, 1280, 10, 1280 * 10 * 4, 0, 0)
    control(0x41, 0x60, 25)
    control(0xC1, 0x00, 1)
    assert data.raw[0] == 0, "the buffer was refused"
    fcntl.ioctl(device, USBDEVFS_BULK, struct.pack("IIIP", endpoint, len(data), TIMEOUT_MS, ctypes.addressof(data)))
