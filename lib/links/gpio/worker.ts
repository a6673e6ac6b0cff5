import { loadNativeCalls } from './native-calls';
import { serveJobs } from './thread';

serveJobs(loadNativeCalls().ioctl);
