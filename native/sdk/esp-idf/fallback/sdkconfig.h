/* For an app that is built without ESP-IDF's own configuration. */
