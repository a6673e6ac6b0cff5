import { msm9201 } from '../lib/chips/msm9201';
import { controllerNode } from './controller/register';

export = controllerNode(msm9201);
