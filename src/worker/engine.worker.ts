import { expose } from 'comlink';
import { EngineService } from './engineService';

const service = new EngineService(async () => (await import('./library')).library);
expose(service);
service.warmUp();
// A run that needs the library asks again, and reports the failure.
service.loadLibrary().catch(() => {});
