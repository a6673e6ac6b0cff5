import { pt6312 } from '../lib/chips/pt631x';
import { controllerNode } from './controller/register';

export = controllerNode(pt6312);
