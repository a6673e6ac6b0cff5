import { pt6302 } from '../lib/chips/pt6302';
import { controllerNode } from './controller/register';

export = controllerNode(pt6302);
