/* Depth images from a model's first camera, drawn by MuJoCo's renderer in software. */
#include <mujoco/mujoco.h>

/*
 * Writes what the camera sees to a file, as a ROS 16UC1 image has it: millimetres along the optical axis, from the top
 * row down, and 0 for nothing. The image has the size of the model's offscreen buffer.
 */
void write_depth(const mjModel *m, mjData *d, const char *path);
