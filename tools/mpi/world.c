/* Starts and ends MPI, and picks the message that is printed. */
#include "world.h"

#include "../cli/message.h"
#include "../cli/options.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static int rank, size, thread_level;

static struct {
    char text[4096];
    char host[MPI_MAX_PROCESSOR_NAME];
} held;

/* A rank's first message names the cause. */
static void hold(const char *text)
{
    if (held.text[0] == '\0')
        snprintf(held.text, sizeof held.text, "%s", text);
}

void world_open(int *argc, char ***argv)
{
    MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &thread_level);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    divert_messages(hold);
    const int nowhere = rank > 0 ? open("/dev/null", O_WRONLY) : -1;
    if (nowhere >= 0 && nowhere != STDOUT_FILENO) {
        dup2(nowhere, STDOUT_FILENO);
        close(nowhere);
    }
}

void world_close(void)
{
    show_status_line("");
    MPI_Finalize();
}

unsigned world_rank(void)
{
    return (unsigned)rank;
}

unsigned world_size(void)
{
    return (unsigned)size;
}

bool world_has_threads(void)
{
    return thread_level >= MPI_THREAD_FUNNELED;
}

uint64_t largest_of(uint64_t value)
{
    int64_t largest = (int64_t)value;
    MPI_Allreduce(MPI_IN_PLACE, &largest, 1, MPI_INT64_T, MPI_MAX, MPI_COMM_WORLD);
    return (uint64_t)largest;
}

bool all_alike(uint64_t value)
{
    const uint64_t largest = largest_of(value);
    return largest_of(value != largest) == 0;
}

/* The first rank with a message speaks. It is named if rank 0 has nothing to say, since the cause is then its own. */
static void print_one_message(void)
{
    const int speaker = size - (int)largest_of(held.text[0] != '\0' ? (uint64_t)(size - rank) : 0);
    if (speaker == size)
        return;
    int length;
    MPI_Get_processor_name(held.host, &length);
    MPI_Bcast(&held, sizeof held, MPI_CHAR, speaker, MPI_COMM_WORLD);
    divert_messages(NULL);
    if (rank == 0 && speaker == 0)
        notice("%s", held.text);
    else if (rank == 0)
        notice("rank %d on %s: %s", speaker, held.host, held.text);
    divert_messages(hold);
    held.text[0] = '\0';
}

int worst_status(int status)
{
    print_one_message();
    return (int)largest_of((uint64_t)(status - OPTIONS_PROCEED)) + OPTIONS_PROCEED;
}

bool all_succeed(bool succeeded)
{
    return worst_status(succeeded ? EXIT_SUCCESS : EXIT_FAILURE) == EXIT_SUCCESS;
}
