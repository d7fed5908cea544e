# Tests of the Linux port.
