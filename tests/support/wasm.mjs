// Runs a wasm32-unknown-unknown program under node, as cargo's runner:
//
//     node wasm.mjs PROGRAM.wasm [ARGUMENT...]
//
// The target has no clock, arguments or output, so a program may import them from `host`. A test
// binary imports none: it prints nothing, and a failure traps with the test's name in the trace.
import { readFileSync, writeSync } from 'node:fs';

const [program, ...rest] = process.argv.slice(2);
const words = new TextEncoder().encode([program, ...rest].join('\0'));
const bytes = (start, length) => new Uint8Array(exports.memory.buffer, start >>> 0, length);

const host = {
  seconds: () => performance.now() / 1000,
  write: (stream, start, length) => writeSync(stream, bytes(start, length)),
  arguments_length: () => words.length,
  read_arguments: (start) => bytes(start, words.length).set(words),
};

Error.stackTraceLimit = 40;
const { exports } = (await WebAssembly.instantiate(readFileSync(program), { host })).instance;
process.exitCode = exports.main(0, 0);
