import { pt6311 } from '../lib/chips/pt631x';
import { controllerNode } from './controller/register';

export = controllerNode(pt6311);
