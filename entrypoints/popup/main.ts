import { showFailure } from '../../components/common/page/failure';
import { paintStoredBoard } from '../../components/popup/first-paint';

void paintStoredBoard().finally(() => import('./app').catch(showFailure));
