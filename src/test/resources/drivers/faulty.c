// An OpenCL driver with faults that real ones have. It answers questions, and opens no device.
#include <stddef.h>
#include <string.h>

enum { DEVICE_NOT_FOUND = -1, OUT_OF_HOST_MEMORY = -6, INVALID_VALUE = -30 };
enum Fault { NONE, NO_DEVICE, BROKEN, ABSURD_COUNT, OLD, NO_COMPILER, NO_MEMORY, WITH_DOUBLES };

// The loader reads a table of functions from the start of every platform and device.
typedef struct {
    void **functions;
    const char *name;
    enum Fault fault;
} Object;

static void *functions[256];
static Object platforms[] = {{functions, "Empty", NO_DEVICE},
                             {functions, "Broken", BROKEN},
                             {functions, "Absurd", ABSURD_COUNT},
                             {functions, "Mixed", NONE}};
static Object devices[] = {{functions, "Old", OLD},
                           {functions, "Bare", NO_COMPILER},
                           {functions, "Mute", NO_MEMORY},
                           {functions, "Card", NONE},
                           {functions, "Card again", WITH_DOUBLES}};

static int answer(const void *value, size_t size, void *into, size_t *needed) {
    if (into) memcpy(into, value, size);
    if (needed) *needed = size;
    return 0;
}

#define TEXT(text) answer(text, strlen(text) + 1, into, needed)
#define NUMBER(number) answer(&(size_t){number}, sizeof(size_t), into, needed)

static int list(Object *all, unsigned count, unsigned room, Object **into, unsigned *found) {
    for (unsigned k = 0; into && k < room && k < count; k++) into[k] = all + k;
    if (found) *found = count;
    return 0;
}

static int platform_info(Object *platform, unsigned property, size_t room, void *into, size_t *needed) {
    return TEXT(property == 0x904 ? "cl_khr_icd" : property == 0x901 ? "OpenCL 1.2" : platform->name);
}

static int device_ids(Object *platform, unsigned long type, unsigned room, Object **into, unsigned *found) {
    if (platform->fault == NONE) {
        // As rusticl refuses JOCL's constant for all types.
        return type >> 32 ? INVALID_VALUE : list(devices, 5, room, into, found);
    }
    if (found) *found = 0x7FFFFFFF;
    return platform->fault == NO_DEVICE ? DEVICE_NOT_FOUND : platform->fault == BROKEN ? OUT_OF_HOST_MEMORY : 0;
}

static int device_info(Object *device, unsigned property, size_t room, void *into, size_t *needed) {
    switch (property) {
    case 0x1000: return NUMBER(4); // a GPU
    case 0x101F: return device->fault == NO_MEMORY ? INVALID_VALUE : NUMBER(1ul << 32);
    case 0x1028: return NUMBER(device->fault != NO_COMPILER);
    case 0x102B: return TEXT(device->name);
    case 0x102D: return TEXT("1.0");
    case 0x1030: return TEXT(device->fault == WITH_DOUBLES ? "cl_khr_fp64 cl_khr_pci_bus_info" : "cl_khr_pci_bus_info");
    case 0x1035: return INVALID_VALUE; // whether it shares memory, which OpenCL 2.0 dropped
    case 0x103D: return TEXT(device->fault == OLD ? "OpenCL C 1.1" : "OpenCL C 1.2");
    case 0x410F: return answer((unsigned[]){0, 7, 0, 0}, 16, into, needed);
    default: return NUMBER(64);
    }
}

static void *create_context(void *properties, unsigned count, void *ids, void *listener, void *data, int *code) {
    *code = OUT_OF_HOST_MEMORY;
    return NULL;
}

static int platform_ids(unsigned room, Object **into, unsigned *found) {
    void *own[] = {platform_ids, platform_info, device_ids, device_info, create_context};
    memcpy(functions, own, sizeof own);
    return list(platforms, 4, room, into, found);
}

void *clGetExtensionFunctionAddress(const char *name) {
    return !strcmp(name, "clIcdGetPlatformIDsKHR") ? (void *)platform_ids
           : !strcmp(name, "clGetPlatformInfo")    ? (void *)platform_info
                                                   : NULL;
}
