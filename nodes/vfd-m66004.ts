import { m66004 } from '../lib/chips/m66004';
import { controllerNode } from './controller/register';

export = controllerNode(m66004);
