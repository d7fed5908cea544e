"""Boots Debian's kernel in QEMU, with this machine's files visible read-only, and runs commands in it.

A test file defines functions that take a Machine, and ends with `machine.main(test_one, test_two)`.
They share one boot, in order. PB_TEST_ONLY=word runs those with that word in their name.
"""

import json
import os
import shlex
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import traceback
from pathlib import Path

KERNEL = Path(__file__).resolve().parents[2] / "_build-vm"
PATIENCE_S = float(os.environ.get("PB_TEST_PATIENCE", "120"))
SEARCH_PATH = os.environ["PATH"] + ":/usr/sbin:/sbin"
TOOLS = ["qemu-system-x86_64", "busybox", "cpio", "modprobe"]

# The guest's shell reads commands from the second serial port, so the kernel's log stays out of the way.
INIT = """#!/busybox sh
export PATH=/usr/sbin:/usr/bin:/sbin:/bin ASAN_OPTIONS=detect_leaks=0 LC_ALL=C.UTF-8 HOME=/run/home
for module in /modules/*; do /busybox insmod $module; done
/busybox mount -t 9p -o trans=virtio,version=9p2000.L,msize=512000,cache=loose,ro host /host
/busybox mount -t proc proc /host/proc
/busybox mount -t sysfs sys /host/sys
/busybox mount -t devtmpfs dev /host/dev
/busybox mount -t tmpfs run /host/run
/busybox mkdir /host/run/home
/busybox stty -F /host/dev/ttyS1 raw -echo
exec /busybox chroot /host /bin/sh -c 'cd $HOME; echo ready; cat | sh' <> /host/dev/ttyS1 >&0 2>&0
"""


def make_initramfs(folder):
    root = folder / "initramfs"
    (root / "host").mkdir(parents=True)
    (root / "modules").mkdir()
    shutil.copy(shutil.which("busybox"), root)
    (root / "init").write_text(INIT)
    (root / "init").chmod(0o755)
    release = next((KERNEL / "lib/modules").iterdir()).name
    listing = subprocess.check_output(
        [shutil.which("modprobe", path=SEARCH_PATH), "-d", KERNEL, "-S", release, "--show-depends", "-a"]
        + ["virtio_pci", "9pnet_virtio", "9p"],
        text=True,
    )
    modules = dict.fromkeys(line.split()[1] for line in listing.splitlines() if line.startswith("insmod"))
    for number, module in enumerate(modules):
        shutil.copy(module, root / "modules" / f"{number:02}-{Path(module).name}")
    subprocess.run("find . | cpio --quiet -o -H newc > ../initramfs.cpio", shell=True, cwd=root, check=True)
    return folder / "initramfs.cpio"


class Machine:
    """The guest's only writable place is /run; commands start in /run/home."""

    def __init__(self, folder):
        self.folder = folder
        shell, guest_shell = socket.socketpair()
        monitor, guest_monitor = socket.socketpair()
        # The names of an APU2 board let that board's driver add a GPIO chip.
        arguments = f"""
            qemu-system-x86_64 -accel tcg -m 1024 -nodefaults -nic none -display none -no-reboot
            -device bochs-display,id=first -device bochs-display,id=second
            -smbios 'type=1,manufacturer=PC Engines' -smbios 'type=2,manufacturer=PC Engines,product=apu2'
            -kernel {shlex.quote(str(KERNEL / "vmlinuz"))} -initrd {make_initramfs(folder)}
            -append 'console=ttyS0 panic=-1 mitigations=off nokaslr no_timer_check quiet'
            -virtfs local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap
            -serial file:{folder}/kernel.log -chardev socket,id=shell,fd={guest_shell.fileno()} -serial chardev:shell
            -chardev socket,id=monitor,fd={guest_monitor.fileno()} -mon chardev=monitor,mode=control"""
        self.process = subprocess.Popen(
            shlex.split(arguments), stdin=subprocess.DEVNULL, pass_fds=[guest_shell.fileno(), guest_monitor.fileno()]
        )
        guest_shell.close()
        guest_monitor.close()
        shell.settimeout(PATIENCE_S)
        monitor.settimeout(PATIENCE_S)
        self.shell, self.monitor = (end.makefile("rw", errors="replace", newline="\n") for end in (shell, monitor))

    def wait_until_booted(self):
        assert self.shell.readline() == "ready\n", "the guest did not boot"
        self.ask_qemu("qmp_capabilities")

    def ask_qemu(self, command, **arguments):
        print(json.dumps({"execute": command, "arguments": arguments}), file=self.monitor, flush=True)
        for line in self.monitor:
            reply = json.loads(line)
            assert "error" not in reply, reply
            if "return" in reply:
                return reply["return"]
        raise AssertionError("QEMU has gone")

    def attempt(self, command):
        """Runs shell text. Returns its exit status, and its output with standard error."""
        wrapped = f"(eval {shlex.quote(command)}) </dev/null >/run/output 2>&1; status=$?; cat /run/output"
        print(f"{wrapped}; printf '\\n@exit %s\\n' $status", file=self.shell, flush=True)
        lines = []
        for line in self.shell:
            if line.startswith("@exit "):
                output = "".join(lines)[:-1]
                assert "Sanitizer" not in output and "runtime error:" not in output, output
                return int(line.split()[1]), output
            lines.append(line)
        raise AssertionError(f"the guest died during: {command}")

    def run(self, command, status=0):
        """The output of shell text that must end with `status`. Redirect what runs on in the background."""
        actual, output = self.attempt(command)
        assert actual == status, f"{command}\nexit {actual}, not {status}:\n{output}"
        return output

    def wait(self, command):
        """Repeats shell text until it succeeds."""
        deadline = time.monotonic() + PATIENCE_S
        while (result := self.attempt(command))[0] != 0:
            assert time.monotonic() < deadline, f"timed out waiting for: {command}\n{result[1]}"
            time.sleep(0.1)
        return result[1]

    def write(self, path, text):
        self.run(f"mkdir -p $(dirname {path}) && printf %s {shlex.quote(text)} > {path}")

    def load_module(self, name_and_parameters):
        self.run(f"modprobe -d {shlex.quote(str(KERNEL))} {name_and_parameters}")

    def screen(self, display="first"):
        """The width, height and RGB bytes of what the display shows."""
        path = self.folder / "screen.ppm"
        self.ask_qemu("screendump", filename=str(path), device=display)
        _, size, _, pixels = path.read_bytes().split(b"\n", 3)
        return (*map(int, size.split()), pixels)


def run_tests(machine, tests, set_up):
    machine.wait_until_booted()
    for number, test in enumerate(tests, 1):
        started, verdict = time.monotonic(), "ok"
        try:
            test(machine)
        except Exception:
            verdict = "not ok"
            log = (machine.folder / "kernel.log").read_text(errors="replace")[-2000:]
            print("\n".join(f"# {line}" for line in (traceback.format_exc() + log).splitlines()))
        print(f"{verdict} {number} {test.__name__}\n# {time.monotonic() - started:.1f} s", flush=True)
        if verdict != "ok" and test is set_up:
            print("Bail out! The set-up failed.")
            return


def main(*tests, set_up=None, tools=()):
    """`set_up` runs first, as a test of its own, whatever PB_TEST_ONLY says."""
    missing = [tool for tool in [*TOOLS, *tools] if shutil.which(tool, path=SEARCH_PATH) is None]
    if missing or not (KERNEL / "vmlinuz").exists():
        print(f"1..0 # SKIP needs {', '.join(missing) or 'the kernel that ./dev test unpacks'}")
        return
    chosen = [set_up] * (set_up is not None) + [t for t in tests if os.environ.get("PB_TEST_ONLY", "") in t.__name__]
    print(f"1..{len(chosen)}", flush=True)
    with tempfile.TemporaryDirectory(prefix="panelbench-vm-") as folder:
        machine = Machine(Path(folder))
        try:
            run_tests(machine, chosen, set_up)
        except Exception:
            print((machine.folder / "kernel.log").read_text(errors="replace"), file=sys.stderr)
            raise
        finally:
            machine.process.kill()
            machine.process.wait()
