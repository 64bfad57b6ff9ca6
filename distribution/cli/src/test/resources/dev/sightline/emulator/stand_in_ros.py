"""Runs the watchdog on a stand-in for rclpy with a clock of its own, and prints the time and speed of each command.

Commands come for one second. Arguments: the second at which SIGHUP comes, the watchdog, and its own arguments.
"""

import runpy
import signal
import sys
import time
from types import SimpleNamespace as Fields

hang_up = float(sys.argv[1])
state = Fields(now=0.0, relay=None, kind=None)


class Twist:
    speed = 0.0


class TwistStamped:
    speed = 0.0

    def __init__(self):
        self.header = Fields(stamp=None)


def sleep(seconds):
    state.now += seconds


def spin_once(node, timeout_sec):
    sleep(timeout_sec)
    if state.now < 1:
        command = state.kind()
        command.speed = 0.5
        state.relay(command)
    if state.now > hang_up:
        signal.raise_signal(signal.SIGHUP)


def subscribe(kind, topic, relay, depth):
    state.kind, state.relay = kind, relay


def publisher(kind, topic, depth):
    return Fields(publish=lambda message: print(topic, type(message).__name__, round(state.now, 2), message.speed))


node = Fields(
    create_publisher=publisher,
    create_subscription=subscribe,
    get_clock=lambda: Fields(now=lambda: Fields(to_msg=lambda: state.now)),
)
sys.modules.update({
    "rclpy": Fields(init=lambda **_: None, create_node=lambda _: node, spin_once=spin_once, shutdown=lambda: None),
    "rclpy.signals": Fields(SignalHandlerOptions=Fields(NO=0)),
    "geometry_msgs": Fields(),
    "geometry_msgs.msg": Fields(Twist=Twist, TwistStamped=TwistStamped),
})
time.monotonic, time.sleep = lambda: state.now, sleep
sys.argv = sys.argv[2:]
runpy.run_path(sys.argv[0], run_name="__main__")
