"""Shows the emulated adapter and chips to a real kernel, whose own drivers must see what panelctl does."""

import json
import subprocess
import sys
from pathlib import Path

import machine

PANELCTL, GADGET = (str(Path(argument).resolve()) for argument in sys.argv[1:3])
FIRST, SECOND = "M170E5-L08", "V296W1-L01"
VOLTS, MILLIAMPERES = 5.05, 420  # The gadget's inputs, with a shunt of 0.1 ohm.


def edid(panel):
    return subprocess.check_output([PANELCTL, "export", panel, "--format", "edid"], stderr=subprocess.DEVNULL)


def read_bytes(vm, path):
    return bytes.fromhex(vm.run(f"od -An -v -tx1 {path}"))


def backup(vm, adapter):
    vm.run(f"{PANELCTL} backup --device i2c:{adapter},24c02 -o backup.bin")
    return read_bytes(vm, "backup.bin")


def bus_number(vm, name="i2c-tiny-usb"):
    return int(vm.wait(f"grep -l {name} /sys/class/i2c-dev/*/name").split("/")[4].removeprefix("i2c-"))


def assert_measures(vm, adapter):
    device = f"i2c:{adapter},ina226:shunt_ohm=0.1"
    vm.run(f"{PANELCTL} run {FIRST} --device {device} --duration 0.3 --log log.csv")
    header, *rows = (line.split(",") for line in vm.run("cat log.csv").splitlines())
    last = dict(zip(header, [row for row in rows if row[1]][-1]))
    assert abs(float(last["vcc_v"]) - VOLTS) < 0.01 and abs(float(last["icc_ma"]) - MILLIAMPERES) < 1, last


def set_up(vm):
    vm.load_module("-a dummy_hcd gadgetfs i2c-dev")
    vm.run(f"mkdir gadget && mount -t gadgetfs none gadget && {{ {GADGET} gadget/dummy_udc > gadget.out 2>&1 & }}")
    vm.wait("grep -qx c631 /sys/bus/usb/devices/*/idProduct && ls -d /sys/bus/usb/devices/1-1:1.0")


def test_libusb(vm):
    vm.run(f"{PANELCTL} push {FIRST} --device i2c:tiny-usb,24c02 --yes")
    assert backup(vm, "tiny-usb")[:128] == edid(FIRST)
    assert_measures(vm, "tiny-usb")


def test_kernel_adapter_and_i2c_tools(vm):
    vm.load_module("i2c-tiny-usb")
    number = bus_number(vm)
    printed = vm.run(f"i2ctransfer -y {number} w1@0x50 0 r128")
    assert bytes(int(word, 16) for word in printed.split()) == edid(FIRST)
    assert vm.run(f"i2cget -y {number} 0x40 0xfe w").strip() == "0x4954"
    assert f"/dev/i2c-{number}" in vm.run(f"{PANELCTL} backup --device i2c:tiny-usb,24c02 -o backup.bin", 3)

    vm.run(f"{PANELCTL} push {SECOND} --device i2c:/dev/i2c-{number},24c02 --yes")
    assert backup(vm, f"/dev/i2c-{number}")[:128] == edid(SECOND)
    assert_measures(vm, f"/dev/i2c-{number}")


def test_at24(vm):
    number = bus_number(vm)
    bus = f"/sys/bus/i2c/devices/i2c-{number}"
    ours = backup(vm, f"/dev/i2c-{number}")
    vm.load_module("at24")
    vm.run(f"echo 24c02 0x50 > {bus}/new_device")
    assert read_bytes(vm, f"{bus}/{number}-0050/eeprom") == ours
    assert "driver" in vm.run(f"{PANELCTL} backup --device i2c:/dev/i2c-{number},24c02 -o backup.bin", 3)

    vm.run(f"{PANELCTL} export {FIRST} --format edid -o first.bin && cat first.bin > {bus}/{number}-0050/eeprom")
    vm.run(f"echo 0x50 > {bus}/delete_device")
    held = json.loads(vm.run(f"{PANELCTL} read --device i2c:/dev/i2c-{number},24c02 2> /dev/null"))
    assert (held["mode"]["pixel_clock_hz"], held["mode"]["vactive"]) == (108000000, 1024)


def test_ina2xx_adc(vm):
    vm.load_module("ina2xx-adc")
    vm.run(f"echo ina226 0x40 > /sys/bus/i2c/devices/i2c-{bus_number(vm)}/new_device")

    def millivolts(channel):
        files = f"/sys/bus/iio/devices/iio:device0/in_voltage{channel}"
        raw, scale = vm.wait(f"cat {files}_raw {files}_scale").split()
        return float(raw) * float(scale)

    assert abs(millivolts(1) / 1000 - VOLTS) < 0.01
    assert abs(millivolts(0) / 0.1 - MILLIAMPERES) < 1


def test_mainboard_smbus_is_refused(vm):
    vm.load_module("i2c-piix4")
    assert "SMBus" in vm.run(f"{PANELCTL} backup --device i2c:/dev/i2c-{bus_number(vm, 'PIIX4')},24c02 -o spd.bin", 3)


machine.main(
    test_libusb, test_kernel_adapter_and_i2c_tools, test_at24, test_ina2xx_adc, test_mainboard_smbus_is_refused,
    set_up=set_up, tools=["i2ctransfer"],
)
