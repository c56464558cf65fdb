// Preloaded into the command to make one file operation go wrong: SABOTAGE=function,nth call,what happens.
const fs = process.getBuiltinModule('node:fs');

const [name, nth, what] = process.env.SABOTAGE.split(',');
const original = fs[name];
let calls = 0;

fs[name] = (...args) => {
  if (++calls === Number(nth)) {
    if (what === 'fail') throw new Error('ENOSPC: no space left on device');
    if (what === 'edit') fs.appendFileSync('src/use.ts', '// edited\n');
    else process.kill(process.pid, what);
  }
  return original(...args);
};
