#!/usr/bin/env python3
"""Gives a ROS 2 base a command time-out. Run it on the robot, with backend.command_topic: /cmd_vel_watched."""

import argparse
import signal
import time

import rclpy
from geometry_msgs.msg import Twist, TwistStamped
from rclpy.signals import SignalHandlerOptions

PERIOD = 0.02  # s

# Zeros are repeated, since single messages get lost, and then end, so that a joystick can drive.
ZEROS = 25


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stamped", action="store_true", help="relay TwistStamped instead of Twist")
    parser.add_argument("--timeout", type=float, default=0.3, help="seconds for which a command holds (default: 0.3)")
    options, ros_arguments = parser.parse_known_args()
    if not 0 < options.timeout <= 5:
        parser.error("--timeout must be above 0 and at most 5")
    if ros_arguments and ros_arguments[0] != "--ros-args":
        parser.error("unknown argument " + ros_arguments[0])

    # rclpy's own handlers would shut it down before the last zeros. SIGHUP comes when an SSH session is lost.
    rclpy.init(signal_handler_options=SignalHandlerOptions.NO)
    signals: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda caught, _: signals.append(caught))

    kind = TwistStamped if options.stamped else Twist
    node = rclpy.create_node("command_watchdog")
    base = node.create_publisher(kind, "cmd_vel", 1)
    expiry = 0.0
    zeros_left = 0

    def relay(command: Twist | TwistStamped) -> None:
        nonlocal expiry, zeros_left
        base.publish(command)
        expiry = time.monotonic() + options.timeout
        zeros_left = ZEROS

    def send_zero() -> None:
        zero = kind()
        if options.stamped:
            zero.header.stamp = node.get_clock().now().to_msg()
        base.publish(zero)

    node.create_subscription(kind, "cmd_vel_watched", relay, 1)
    try:
        while not signals:
            rclpy.spin_once(node, timeout_sec=PERIOD)
            if zeros_left and time.monotonic() > expiry:
                send_zero()
                zeros_left -= 1
    finally:
        for _ in range(zeros_left):
            send_zero()
            time.sleep(PERIOD)
        rclpy.shutdown()


if __name__ == "__main__":
    main()
