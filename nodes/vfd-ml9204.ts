import { ml9204 } from '../lib/chips/ml9204';
import { controllerNode } from './controller/register';

export = controllerNode(ml9204);
