# The example board file and the service.
