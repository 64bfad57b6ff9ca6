/*
 * A wheeled base on MuJoCo, stepped over stdin and stdout:  base MODEL.xml RADIUS SEPARATION BEAMS FOV
 *
 * It stands for a robot's firmware. It ramps the commands, turns them into wheel speeds, and integrates odometry from
 * the wheels' angles. If the model has a gyro, the heading comes from that, as a skid-steer base needs. All motion,
 * slip and contact is MuJoCo's.
 *
 * In:  SPEED YAW_RATE STEPS REPORT, a line for each command.
 * Out: if REPORT is 1, a line with the time; the odometry's x, y, heading, speed and yaw rate; the true x, y and
 *      heading; the steps so far in which the base touched anything but the floor; the farthest that a wheel or caster
 *      has been below the floor; the true pitch; and each beam's range, or -1.
 *      If REPORT is 2, the camera's image in depth.raw, and then an empty line.
 */
#include "camera.h"

#include <math.h>
#include <mujoco/mujoco.h>
#include <stdio.h>
#include <stdlib.h>

/* The ramps, as a ROS diff_drive_controller has them, m/s^2 and rad/s^2. */
static const double ACCEL = 1.5, YAW_ACCEL = 5;

/* The integral time of each wheel's speed loop, s. Its proportional part is the model's velocity actuator. */
static const double INTEGRAL_TIME = 0.15;

enum { MAX_WHEELS = 4 };

static double towards(double from, double to, double most) { return from + fmax(-most, fmin(most, to - from)); }

/* The floor and the obstacles belong to the world's body, and MuJoCo pairs no two of those. */
static int touches(const mjModel *m, const mjData *d) {
    for (int i = 0; i < d->ncon; i++) {
        const mjContact *c = &d->contact[i];
        int on_floor = m->geom_user[c->geom1] || m->geom_user[c->geom2];
        if (!on_floor && (!m->geom_bodyid[c->geom1] || !m->geom_bodyid[c->geom2])) {
            return 1;
        }
    }
    return 0;
}

/* The wheels and casters are the only spheres, and the floor is at height 0. */
static double below_floor(const mjModel *m, const mjData *d) {
    double most = 0;
    for (int i = 0; i < m->ngeom; i++) {
        if (m->geom_type[i] == mjGEOM_SPHERE) {
            most = fmax(most, m->geom_size[3 * i] - d->geom_xpos[3 * i + 2]);
        }
    }
    return most;
}

/* The beams are fixed to the body, so they pitch and roll with it. */
static void print_scan(const mjModel *m, const mjData *d, int beams, double fov) {
    int site = mj_name2id(m, mjOBJ_SITE, "laser");
    const mjtByte world_only[mjNGROUP] = {1};
    for (int beam = 0; beam < beams; beam++) {
        double bearing = fov * beam / (beams - 1) - fov / 2;
        mjtNum own[3] = {cos(bearing), sin(bearing), 0}, ray[3];
        int hit;
        mju_rotVecMat(ray, own, d->site_xmat + 9 * site);
        printf(" %.4f", mj_ray(m, d, d->site_xpos + 3 * site, ray, world_only, 1, -1, &hit));
    }
}

int main(int argc, char **argv) {
    char error[1000] = "expected MODEL.xml RADIUS SEPARATION BEAMS FOV";
    mjModel *m = argc == 6 ? mj_loadXML(argv[1], NULL, error, sizeof error) : NULL;
    if (!m || m->nu > MAX_WHEELS) {
        fprintf(stderr, "%s\n", m ? "too many wheels" : error);
        return 1;
    }
    mjData *d = mj_makeData(m);
    double radius = atof(argv[2]), separation = atof(argv[3]), dt = m->opt.timestep;
    int body = mj_name2id(m, mjOBJ_BODY, "base");
    double ramped = 0, ramped_yaw = 0, behind[MAX_WHEELS] = {0};
    double x = 0, y = 0, heading = 0, speed = 0, yaw_rate = 0, sunk = 0, told, told_yaw;
    int steps, report, contacts = 0;
    mj_forward(m, d);
    while (scanf("%lf %lf %d %d", &told, &told_yaw, &steps, &report) == 4) {
        while (steps-- > 0) {
            ramped = towards(ramped, told, ACCEL * dt);
            ramped_yaw = towards(ramped_yaw, told_yaw, YAW_ACCEL * dt);
            /* The actuators alternate: left, right. */
            for (int i = 0; i < m->nu; i++) {
                double wanted = (ramped + (i % 2 ? 1 : -1) * ramped_yaw * separation / 2) / radius;
                behind[i] += (wanted - d->actuator_velocity[i]) * dt;
                d->ctrl[i] = wanted + behind[i] / INTEGRAL_TIME;
            }
            mj_step(m, d);
            contacts += touches(m, d);
            sunk = fmax(sunk, below_floor(m, d));
            speed = yaw_rate = 0;
            for (int i = 0; i < m->nu; i++) {
                speed += d->actuator_velocity[i] * radius / m->nu;
                yaw_rate += (i % 2 ? 2 : -2) * d->actuator_velocity[i] * radius / m->nu / separation;
            }
            yaw_rate = m->nsensor ? d->sensordata[2] : yaw_rate;
            x += speed * dt * cos(heading + yaw_rate * dt / 2);
            y += speed * dt * sin(heading + yaw_rate * dt / 2);
            heading += yaw_rate * dt;
        }
        if (report == 1) {
            const mjtNum *place = d->xpos + 3 * body, *axes = d->xmat + 9 * body;
            printf("%.6f %.6f %.6f %.6f %.6f %.6f", d->time, x, y, heading, speed, yaw_rate);
            printf(" %.6f %.6f %.6f %d", place[0], place[1], atan2(axes[3], axes[0]), contacts);
            printf(" %.6f %.6f", sunk, asin(-axes[6]));
            print_scan(m, d, atoi(argv[4]), atof(argv[5]));
        } else if (report == 2) {
            write_depth(m, d, "depth.raw");
        }
        if (report) {
            printf("\n");
            fflush(stdout);
        }
    }
    return 0;
}
