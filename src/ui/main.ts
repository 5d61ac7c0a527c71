import { mount } from 'svelte';
import './kit/base.css';
import App from './shell/App.svelte';

mount(App, { target: document.body });
