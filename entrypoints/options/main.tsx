import { mount } from '../../components/common/page/mount';
import { OptionsPage } from '../../components/options/OptionsPage';

void mount(<OptionsPage />);
