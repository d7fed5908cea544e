"""Builds a controller board in the guest, with its USB port plugged into the guest itself.

The kernel's own drivers serve USB (dummy_hcd), the display (bochs), GPIO (gpio-amd-fch, with no chip behind it, so
levels are read from the kernel's trace) and the sensors (ina2xx-adc and lm75 on i2c-stub). The backlight class is
plain files.
"""

import re

from machine import KERNEL

BACKLIGHT = "/run/sys/class/backlight/lcd"
TRACING = "/sys/kernel/tracing"
PORT = "/sys/bus/usb/devices/1-0:1.0/usb1-port1"  # where the first board is plugged in
INA226, LM75 = 0x40, 0x48

FIRST = """
[board]
model = Test board
serial = first
allow_updates = true
state_dir = /run/first
sysfs = /run/sys
sample_period_ms = 20
[usb]
udc = dummy_udc.0
[display]
connector = Virtual-1
mapping = vesa-24
links = 2
[supply]
vcc_v = 5
gpio_chip = /dev/gpiochip0
gpio_line = 0
[backlight]
type = ccfl
device = lcd
gpio_chip = /dev/gpiochip0
gpio_line = 1
active_low = true
[sensor vcc_v]
iio = ina226
input = voltage1
[sensor icc_ma]
iio = 0-0040
input = voltage0
shunt_ohm = 0.01
[sensor temperature_c]
hwmon = lm75
input = temp1
"""

# No updates, no sensors, and a supply that the display driver owns.
SECOND = """
[board]
model = Plain board
serial = second
state_dir = /run/second
sysfs = /run/sys
[usb]
udc = dummy_udc.1
[display]
card = /dev/dri/card1
connector = Virtual-2
mapping = vesa-24
links = 2
[supply]
vcc_v = 5
[backlight]
type = ccfl
device = lcd
"""


def set_register(vm, address, register, value):
    swapped = (value & 0xFF) << 8 | value >> 8
    vm.run(f"busybox i2cset -f -y 0 {address:#x} {register:#x} {swapped:#x} w")


def set_current_ma(vm, current_ma):
    """The INA226 counts 2.5 µV across the 10 mΩ shunt."""
    set_register(vm, INA226, 1, current_ma * 4)


def assemble(vm):
    vm.load_module("drm_kms_helper fbdev_emulation=0")
    vm.load_module("dummy_hcd num=2")
    vm.load_module(f"i2c-stub chip_addr={INA226},{LM75}")
    vm.load_module("-a usb_f_fs bochs i2c-dev ina2xx-adc lm75 gpio-amd-fch")
    # modprobe would add the drivers for that board's LEDs and keys, which take the lines.
    vm.run(f"insmod {next(KERNEL.glob('lib/modules/*/kernel/drivers/platform/x86/pcengines-apuv2.ko*'))}")
    vm.run(f"""set -e
        busybox mount -t configfs none /sys/kernel/config
        busybox mount -t tracefs none {TRACING}
        echo 1 > {TRACING}/events/gpio/gpio_value/enable
        echo ina226 {INA226} > /sys/bus/i2c/devices/i2c-0/new_device
        echo lm75 {LM75} > /sys/bus/i2c/devices/i2c-0/new_device
        mkdir -p {BACKLIGHT}
        ln -s /sys/bus /run/sys/
        ln -s /sys/class/hwmon /run/sys/class/
        cd {BACKLIGHT}
        echo 255 | tee max_brightness brightness > bl_power""")
    set_register(vm, INA226, 2, 4000)  # 5 V, in steps of 1.25 mV
    set_register(vm, LM75, 0, 0x1980)  # 25.5 °C
    set_current_ma(vm, 300)
    vm.write("first.conf", FIRST)
    vm.write("second.conf", SECOND)


def take_edges(vm):
    """What was switched since the last call, as (name, seconds)."""
    trace = vm.run(f"cat {TRACING}/trace; : > {TRACING}/trace")
    base = int(vm.run("cat /sys/class/gpio/gpiochip*/base"))
    names = {(0, "1"): "supply on", (0, "0"): "supply off", (1, "0"): "backlight on", (1, "1"): "backlight off"}
    found = re.findall(r"([\d.]+): gpio_value: (\d+) set (\d)", trace)
    return [(names[int(line) - base, level], float(time)) for time, line, level in found]


def usb_folder(serial):
    """Shell text that gives the board's folder on the host's side of the cable."""
    return f"$(dirname $(grep -lx {serial} /sys/bus/usb/devices/*/serial))"


def wait_for_usb(vm, serial):
    vm.wait(f"test -e {usb_folder(serial)}/*:1.0/bInterfaceClass")


def wait_until_gone(vm, serial):
    vm.wait(f"! grep -qx {serial} /sys/bus/usb/devices/*/serial")


def spawn(vm, name, command):
    vm.run(f"""rm -f {name}.status
        ({command} > {name}.out 2>&1 & echo $! > {name}.pid; wait $!; echo $? > {name}.status) > /dev/null 2>&1 &""")


def finish(vm, name, status, signal=None):
    """Waits for what spawn() started, and returns its output."""
    if signal:
        vm.run(f"kill -{signal} $(cat {name}.pid)")
    actual = int(vm.wait(f"grep . {name}.status"))
    output = vm.run(f"cat {name}.out")
    assert actual == status, f"{name}: exit {actual}, not {status}:\n{output}"
    return output


def unplug(vm):
    vm.run(f"echo 1 > {PORT}/disable")
    wait_until_gone(vm, "first")


def plug_in(vm):
    vm.run(f"echo 0 > {PORT}/disable")
    wait_for_usb(vm, "first")
