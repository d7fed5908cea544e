/* The numbers of USB DFU 1.1, and the two requests that a controller adds on its interface. */
#pragma once

#define PB_DFU_CLASS 0xfe
#define PB_DFU_SUBCLASS 0x01
#define PB_DFU_PROTOCOL 0x02 /* always in DFU mode, so a host need not detach first */
#define PB_DFU_VERSION 0x0110
#define PB_DFUSE_VERSION 0x011a
#define PB_DFU_TYPE_OUT 0x21
#define PB_DFU_TYPE_IN 0xa1
#define PB_DFU_TRANSFER_SIZE 4096
#define PB_DFU_STATUS_SIZE 6

#define PB_DFU_DESCRIPTOR_TYPE 0x21
#define PB_DFU_DESCRIPTOR_SIZE 9
/* The bytes of the functional descriptor, which follows the interface's: it downloads, uploads, stays on the
 * bus after a download, and detaches by itself within a second. */
#define PB_DFU_DESCRIPTOR_BYTES                                                                              \
    PB_DFU_DESCRIPTOR_SIZE, PB_DFU_DESCRIPTOR_TYPE, 0x0f, 0xe8, 0x03, PB_DFU_TRANSFER_SIZE & 0xff,           \
        PB_DFU_TRANSFER_SIZE >> 8, PB_DFU_VERSION & 0xff, PB_DFU_VERSION >> 8

typedef enum {
    PB_DFU_DETACH,
    PB_DFU_DOWNLOAD,
    PB_DFU_UPLOAD,
    PB_DFU_GET_STATUS,
    PB_DFU_CLEAR_STATUS,
    PB_DFU_GET_STATE,
    PB_DFU_ABORT,
    /* With PB_WIRE_REQUEST_TYPE_IN. */
    PB_DFU_GET_REPORT = 0xc0,
    PB_DFU_READ_BACK = 0xc1, /* wValue: a block of the download that is under way */
} PbDfuRequest;

typedef enum {
    PB_DFU_IDLE = 2,
    PB_DFU_DOWNLOAD_SYNC,
    PB_DFU_DOWNLOAD_BUSY,
    PB_DFU_DOWNLOAD_IDLE,
    PB_DFU_MANIFEST_SYNC,
    PB_DFU_MANIFEST,
    PB_DFU_MANIFEST_WAIT_RESET,
    PB_DFU_UPLOAD_IDLE,
    PB_DFU_ERROR,
} PbDfuState;

typedef enum {
    PB_DFU_OK = 0,
    PB_DFU_ERROR_TARGET = 1, /* for another board */
    PB_DFU_ERROR_FILE = 2,
    PB_DFU_ERROR_WRITE = 3,
    PB_DFU_ERROR_ERASE = 4,
    PB_DFU_ERROR_VERIFY = 7,
    PB_DFU_ERROR_ADDRESS = 8, /* too long, or a block out of order */
    PB_DFU_ERROR_NOT_DONE = 9,
    PB_DFU_ERROR_FIRMWARE = 10, /* nothing to upload, or the running firmware is still on trial */
    PB_DFU_ERROR_VENDOR = 11,   /* the panel is on */
    PB_DFU_ERROR_STALLED = 15,
} PbDfuStatus;
