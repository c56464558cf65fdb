// Runs one task, given as JSON, and prints its measurements as JSON.
import type { Task } from '../results.js';
import { measureMemory } from './memory.js';
import { measureSpeed } from './speed.js';
import { loadSuite } from './suite.js';
import { useEverything } from './warm-up.js';

const task = JSON.parse(process.argv[2]) as Task;
await useEverything(task.contender);
const suite = await loadSuite('measured');
const measurements = task.size === 'memory' ? measureMemory(suite, task) : await measureSpeed(suite, task);
console.log(JSON.stringify(measurements));
