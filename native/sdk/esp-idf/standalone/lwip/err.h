/* For builds without ESP-IDF's own headers. Its examples include this, and use nothing of it. */
