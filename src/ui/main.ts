import './design/base.css';
import { start } from './start.tsx';

start(document.getElementById('root') as HTMLElement);
