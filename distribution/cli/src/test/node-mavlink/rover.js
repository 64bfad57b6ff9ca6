// A small ArduPilot-like rover on node-mavlink, which shares nothing with Sightline's MAVLink library. It works in
// north, east and clockwise yaw throughout, so it also checks Sightline's change of frame.
//
// Usage: node rover.js WORLD_JSON. It prints its UDP port, and when stdin ends, a JSON account of the run.
'use strict';
const dgram = require('node:dgram');
const { MavLinkPacketParser, MavLinkPacketSplitter, MavLinkProtocolV2, common, minimal } = require('node-mavlink');

const STEP = 0.02; // s
const COMMAND_TIMEOUT = 3; // s
const SYSTEM = 7;
const [HOLD, GUIDED] = [4, 15];
const SECTOR_DEG = 1.25;
const RANGE_CM = 400;

const { start, disc, radius, accel } = JSON.parse(process.argv[2]);
const rover = { ...start, speed: 0, yawRate: 0, mode: HOLD, armed: false };
const account = { commands: [], streams: [], heartbeats: 0, setpoints: 0, finalZeros: 0, unusable: 0, clearance: Infinity };
let setpoint = { vx: 0, yawRate: 0, time: 0 };
let [steps, sequence, peer] = [0, 0, null];

const socket = dgram.createSocket('udp4');
const splitter = new MavLinkPacketSplitter({}, { onCrcError: () => account.unusable++ });

function send(Message, fields, component = 1) {
  const frame = new MavLinkProtocolV2(SYSTEM, component).serialize(Object.assign(new Message(), fields), sequence++ & 255);
  if (peer) socket.send(frame, peer.port, peer.address);
}

function obey(order, sender) {
  const { SET_MESSAGE_INTERVAL, DO_SET_MODE, COMPONENT_ARM_DISARM } = common.MavCmd;
  if (order.command === SET_MESSAGE_INTERVAL) {
    account.streams.push(order._param1);
  } else if (order.confirmation === 0) {
    return; // lost, so that it has to be repeated
  } else if (order.command === DO_SET_MODE && order._param1 === 1) {
    rover.mode = order._param2;
    account.commands.push(`mode ${order._param2}`);
  } else if (order.command === COMPONENT_ARM_DISARM && order._param2 === 0) {
    rover.armed = order._param1 === 1;
    account.commands.push(rover.armed ? 'arm' : 'disarm');
  } else {
    account.unusable++;
  }
  const ack = { command: order.command, result: common.MavResult.ACCEPTED };
  send(common.CommandAck, { ...ack, targetSystem: sender.sysid, targetComponent: sender.compid });
}

function steer({ targetSystem, coordinateFrame, typeMask, vx, yawRate }) {
  if (targetSystem !== SYSTEM || coordinateFrame !== 9 || typeMask !== 1511 || !rover.armed || rover.mode !== GUIDED) {
    account.unusable += vx !== 0 || yawRate !== 0;
    return;
  }
  setpoint = { vx, yawRate, time: steps * STEP };
  account.setpoints++;
  account.finalZeros = vx === 0 && yawRate === 0 ? account.finalZeros + 1 : 0;
}

splitter.pipe(new MavLinkPacketParser()).on('data', ({ header, protocol, payload }) => {
  if (header.msgid === minimal.Heartbeat.MSG_ID) {
    account.heartbeats++;
  } else if (header.msgid === common.CommandLong.MSG_ID) {
    obey(protocol.data(payload, common.CommandLong), header);
  } else if (header.msgid === common.SetPositionTargetLocalNed.MSG_ID) {
    steer(protocol.data(payload, common.SetPositionTargetLocalNed));
  }
});

function move() {
  const live = rover.armed && rover.mode === GUIDED && steps * STEP - setpoint.time < COMMAND_TIMEOUT;
  rover.yawRate = live ? setpoint.yawRate : 0;
  rover.speed += Math.max(-accel * STEP, Math.min(accel * STEP, (live ? setpoint.vx : 0) - rover.speed));
  rover.yaw += rover.yawRate * STEP;
  rover.north += rover.speed * Math.cos(rover.yaw) * STEP;
  rover.east += rover.speed * Math.sin(rover.yaw) * STEP;
  const gap = Math.hypot(disc.north - rover.north, disc.east - rover.east) - disc.radius - radius;
  account.clearance = Math.min(account.clearance, gap);
}

function centimetresTowards(degreesFromNorth) {
  const [north, east] = [disc.north - rover.north, disc.east - rover.east];
  const angle = (degreesFromNorth * Math.PI) / 180;
  const along = north * Math.cos(angle) + east * Math.sin(angle);
  const chord = disc.radius ** 2 - (north ** 2 + east ** 2 - along ** 2);
  return Math.min(RANGE_CM + 1, along > 0 && chord > 0 ? Math.floor(100 * (along - Math.sqrt(chord))) : Infinity);
}

function report() {
  const timeBootMs = Math.round(steps * STEP * 1000);
  const { north, east, yaw, speed } = rover;
  if (account.streams.includes(common.Attitude.MSG_ID)) {
    send(common.Attitude, { timeBootMs, yaw, yawspeed: rover.yawRate });
  }
  if (account.streams.includes(common.LocalPositionNed.MSG_ID)) {
    send(common.LocalPositionNed, { timeBootMs, x: north, y: east, vx: speed * Math.cos(yaw), vy: speed * Math.sin(yaw) });
  }
  if (steps % 4 === 0) {
    const angleOffset = (yaw * 180) / Math.PI - 35.5 * SECTOR_DEG;
    const distances = Array.from({ length: 72 }, (_, i) => centimetresTowards(angleOffset + i * SECTOR_DEG));
    const sectors = { distances, angleOffset, incrementF: SECTOR_DEG, minDistance: 10, maxDistance: RANGE_CM };
    send(common.ObstacleDistance, { timeUsec: BigInt(timeBootMs * 1000), frame: common.MavFrame.GLOBAL, ...sectors }, 196);
  }
  if (steps % 10 === 0) {
    const kind = { type: minimal.MavType.GROUND_ROVER, autopilot: minimal.MavAutopilot.ARDUPILOTMEGA };
    send(minimal.Heartbeat, { type: minimal.MavType.CAMERA, autopilot: minimal.MavAutopilot.GENERIC }, 196);
    send(minimal.Heartbeat, { ...kind, customMode: rover.mode, baseMode: rover.armed ? 129 : 1 });
    send(common.SysStatus, { voltageBattery: 12600 });
  }
}

socket.on('message', (datagram, sender) => {
  peer = sender;
  splitter.write(datagram);
});
socket.bind(0, '127.0.0.1', () => {
  console.log(socket.address().port);
  const began = performance.now();
  setInterval(() => {
    while ((steps + 1) * STEP * 1000 <= performance.now() - began) {
      move();
      steps++;
      report();
    }
  }, 2);
});
process.stdin.resume().on('end', () => {
  process.stdout.write(`${JSON.stringify({ ...account, ...rover })}\n`, () => process.exit(0));
});
