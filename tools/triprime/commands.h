/* The subcommands. Each gets its own name as argv[0], and returns the exit status. */
#ifndef TRIPRIME_COMMANDS_H
#define TRIPRIME_COMMANDS_H

int calc_command(int argc, char **argv);
int info_command(int argc, char **argv);
int mul_command(int argc, char **argv);
int pi_command(int argc, char **argv);
int primes_command(int argc, char **argv);
int run_command(int argc, char **argv);

#endif
