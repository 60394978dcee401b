import { mount } from '../../components/common/page/mount';
import { Popup } from '../../components/popup/Popup';

void mount(<Popup />);
