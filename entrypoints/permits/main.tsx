import { mount } from '../../components/common/page/mount';
import { PermitsPage } from '../../components/permits/PermitsPage';

void mount(<PermitsPage />);
