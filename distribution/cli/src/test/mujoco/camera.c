#include "camera.h"

#include <GL/osmesa.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_GEOMS = 500 };

static mjvScene scene;
static mjrContext context;
static float *buffer;

static void open_renderer(const mjModel *m) {
    /* OSMesa wants a window, but MuJoCo draws into a buffer of its own. */
    static unsigned char window[4];
    OSMesaContext gl = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    if (!gl || !OSMesaMakeCurrent(gl, window, GL_UNSIGNED_BYTE, 1, 1)) {
        fprintf(stderr, "OSMesa gave no context\n");
        exit(1);
    }
    mjv_makeScene(m, &scene, MAX_GEOMS);
    scene.flags[mjRND_SHADOW] = scene.flags[mjRND_REFLECTION] = 0;
    mjr_makeContext(m, &context, mjFONTSCALE_50);
    mjr_setBuffer(mjFB_OFFSCREEN, &context);
    buffer = malloc(sizeof *buffer * context.offWidth * context.offHeight);
}

void write_depth(const mjModel *m, mjData *d, const char *path) {
    if (!buffer) {
        open_renderer(m);
    }
    mjvCamera camera = {.type = mjCAMERA_FIXED, .fixedcamid = 0};
    mjvOption world_only = {.geomgroup = {1}, .flags[mjVIS_STATIC] = 1};
    mjrRect view = {0, 0, context.offWidth, context.offHeight};
    mjv_updateScene(m, d, &world_only, NULL, &camera, mjCAT_STATIC, &scene);
    mjr_render(view, &scene, &context);
    mjr_readPixels(NULL, buffer, view, &context);

    FILE *file = fopen(path, "wb");
    if (!file) {
        perror(path);
        exit(1);
    }
    double near = scene.camera[0].frustum_near, far = scene.camera[0].frustum_far;
    /* OpenGL's rows go upwards, and its depths from 0 to 1 are linear in the inverse of the distance. */
    for (int row = view.height - 1; row >= 0; row--) {
        for (int column = 0; column < view.width; column++) {
            double z = buffer[row * view.width + column];
            long millimetres = z < 1 ? lround(1000 * near / (1 - z * (1 - near / far))) : 0;
            putc_unlocked(millimetres & 0xff, file);
            putc_unlocked(millimetres >> 8, file);
        }
    }
    fclose(file);
}
