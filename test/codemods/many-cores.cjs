const os = process.getBuiltinModule('node:os');

os.cpus = () => Array(4).fill({});
