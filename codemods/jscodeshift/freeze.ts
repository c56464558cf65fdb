import { createTransform } from './create-transform.js';

export default createTransform('freeze');
