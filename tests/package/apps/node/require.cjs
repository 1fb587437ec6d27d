require('./poll.cjs')(require('use-routine/core'));
