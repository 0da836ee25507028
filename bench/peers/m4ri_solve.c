/* Times M4RI on a system of one byte an entry (the buttons, then the board), and prints seconds. */
#include <m4ri/m4ri.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
  FILE *file = count == 3 ? fopen(arguments[1], "rb") : NULL;
  if (!file) return 2;
  int size = atoi(arguments[2]);
  mzd_t *matrix = mzd_init(size, size), *board = mzd_init(size, 1);
  for (int button = 0; button < size; button++)
    for (int light = 0; light < size; light++) mzd_write_bit(matrix, light, button, getc(file));
  for (int light = 0; light < size; light++) mzd_write_bit(board, light, 0, getc(file));
  double began = now();
  if (mzd_solve_left(matrix, board, 0, 1) != 0) return 1;
  printf("%f\n", now() - began);
  return 0;
}
