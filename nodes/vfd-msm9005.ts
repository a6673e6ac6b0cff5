import { msm9005 } from '../lib/chips/msm9005';
import { controllerNode } from './controller/register';

export = controllerNode(msm9005);
