import { mount } from '../../components/common/mount';
import { PermitsPage } from '../../components/permits/PermitsPage';

void mount(<PermitsPage />);
