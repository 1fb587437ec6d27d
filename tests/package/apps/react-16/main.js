import React from 'react';
import ReactDOM from 'react-dom';
import { App } from './app.js';

const api = new URLSearchParams(location.search).get('api');
ReactDOM.render(React.createElement(App, { api }), document.getElementById('root'));
