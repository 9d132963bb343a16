/* Libraries that are not usable apps, each in its own way. */
#ifdef UNDEFINED_SYMBOL
int read_the_real_sensor(void);

void read_sensor(void)
{
    read_the_real_sensor();
}
#elif defined(OTHER_ABI)
int lvvsim_host_abi(void)
{
    return 99;
}
#else
int something_else(void)
{
    return 0;
}
#endif
