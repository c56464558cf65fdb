#!/usr/bin/env node
import { isSupervised, supervise } from './supervisor.js';

if (isSupervised()) void import('./main.js').then(({ main }) => main());
else supervise();
