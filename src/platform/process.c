/* process.c: the work on child processes that is the same on every system. */
#include "platform/process.h"

#include "platform/native.h"

os_error process_run(const process_desc *desc, double seconds, process_result *result)
{
    *result = (process_result){.cause = ""};
    process *child = NULL;
    os_error error = native_process_start(desc, false, &child);
    if (!error)
        process_finish(child, seconds, result);
    return error;
}

os_error process_start(const process_desc *desc, process **child)
{
    return native_process_start(desc, true, child);
}

os_error process_write(process *child, const void *data, size_t size, double seconds)
{
    return native_process_transfer(child, true, (char *)data, size, seconds);
}

os_error process_read(process *child, void *data, size_t size, double seconds)
{
    return native_process_transfer(child, false, data, size, seconds);
}
