// The build puts this module in the place of 'typescript' in the codemods.
import { chooseProjectCompiler } from './project-compiler.js';

export default chooseProjectCompiler(process.cwd());
