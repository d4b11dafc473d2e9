/* The library's fixed texts. */
#include <triprime/core.h>

const char *tri_status_text(tri_status status)
{
    switch (status) {
    case TRI_OK:
        return "success";
    case TRI_ERR_MEMORY:
        return "out of memory";
    case TRI_ERR_ARGUMENT:
        return "invalid argument";
    case TRI_ERR_TOO_LARGE:
        return "past the size limit";
    case TRI_ERR_DOMAIN:
        return "no result exists for these values";
    case TRI_ERR_SYNTAX:
        return "not a number";
    case TRI_ERR_IO:
        return "input or output failed";
    case TRI_ERR_CANCELLED:
        return "cancelled";
    case TRI_ERR_CHECK:
        return "a product failed its check";
    }
    return "unknown status";
}

const char *tri_version(void)
{
    return PACKAGE_VERSION;
}
