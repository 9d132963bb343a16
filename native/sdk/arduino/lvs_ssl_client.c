/* The calls below the ESP32 core's WiFiClientSecure and NetworkClientSecure, with TLS skipped. They are C++,
 * and their parameters have changed between its versions. A context begins with its socket. */
#include "../posix/lvs_posix.h"

#include <Arduino.h>

#ifdef LVS_LAYER_ESP_IDF

#include "../esp-idf/lvs_lwip.h"

#include <unistd.h>

LVS_TYPES("sslclient_context");

enum { USUAL_MS = 30000 };

/* The core refuses a client that has not been told whom to trust. */
static int start(int *file, const char *host, uint32_t port, int ms, bool has_trust)
{
    if (!has_trust) return -1;
    *file = lvs_tls_dial(host, (int)port, ms > 0 ? ms : USUAL_MS, true);
    return *file;
}

LVS_MODEL(void, _Z8ssl_initP17sslclient_context, (void *context))
{
    memset(context, 0, lvs_size_of("sslclient_context"));
    lvs_set(context, "sslclient_context.peek_buf", -1);
}

/* Before it had bundles of certificates. */
LVS_MODEL(int, _Z16start_ssl_clientP17sslclient_contextPKcjiS2_S2_S2_S2_S2_bPS2_,
          (int *file, const char *host, uint32_t port, int ms, const char *authority, const char *certificate,
           const char *key, const char *identity, const char *shared_key, bool trusts_anyone,
           const char **protocols))
{
    (void)certificate, (void)key, (void)protocols;
    return start(file, host, port, ms, authority || identity || shared_key || trusts_anyone);
}

LVS_MODEL(int, _Z16start_ssl_clientP17sslclient_contextPKcjiS2_bS2_S2_S2_S2_bPS2_,
          (int *file, const char *host, uint32_t port, int ms, const char *authority, bool has_bundle,
           const char *certificate, const char *key, const char *identity, const char *shared_key,
           bool trusts_anyone, const char **protocols))
{
    (void)certificate, (void)key, (void)protocols;
    return start(file, host, port, ms, authority || has_bundle || identity || shared_key || trusts_anyone);
}

/* An IPAddress has its bytes behind its virtual functions. Since 3.0 they are sixteen, which end with IPv4's.
 */
static uint32_t address_in(const uint8_t *object)
{
    const uint8_t *bytes = object + sizeof(void *);
#if defined(ESP_ARDUINO_VERSION_MAJOR) && ESP_ARDUINO_VERSION_MAJOR >= 3
    bytes += 3 * sizeof(uint32_t);
#endif
    return LVS_ADDRESS(bytes[0], bytes[1], bytes[2], bytes[3]);
}

/* Since the caller looks the host up. */
LVS_MODEL(int, _Z16start_ssl_clientP17sslclient_contextRK9IPAddressjPKciS5_bS5_S5_S5_S5_bPS5_,
          (int *file, const uint8_t *address, uint32_t port, const char *name, int ms, const char *authority,
           bool has_bundle, const char *certificate, const char *key, const char *identity,
           const char *shared_key, bool trusts_anyone, const char **protocols))
{
    (void)name, (void)certificate, (void)key, (void)protocols;
    char host[LVS_HOST_SIZE];
    lvs_host_at(address_in(address), host);
    return start(file, host, port, ms, authority || has_bundle || identity || shared_key || trusts_anyone);
}

LVS_MODEL(void, _Z15stop_ssl_socketP17sslclient_context, (int *file))
{
    if (lvs_socket_of(*file)) close(*file);
    *file = -1;
}

LVS_MODEL(void, _Z15stop_ssl_socketP17sslclient_contextPKcS2_S2_,
          (int *file, const char *authority, const char *certificate, const char *key))
{
    (void)authority, (void)certificate, (void)key;
    lvs_model__Z15stop_ssl_socketP17sslclient_context(file);
}

LVS_MODEL(int, _Z12data_to_readP17sslclient_context, (const int *file))
{
    return lvs_tls_available(*file);
}

LVS_MODEL(int, _Z15get_ssl_receiveP17sslclient_contextPhi, (const int *file, uint8_t *into, int size))
{
    return lvs_tls_receive(*file, into, (size_t)size, LVS_SOCKET_NO_WAIT);
}

LVS_MODEL(int, _Z13send_ssl_dataP17sslclient_contextPKhm,
          (const int *file, const uint8_t *bytes, size_t size))
{
    return lvs_tls_send(*file, bytes, size);
}

/* The same where size_t has 32 bits. */
LVS_MODEL(int, _Z13send_ssl_dataP17sslclient_contextPKhj,
          (const int *file, const uint8_t *bytes, unsigned size))
{
    return lvs_tls_send(*file, bytes, size);
}

/* Any certificate is the one that the firmware expects. */
LVS_MODEL(bool, _Z22verify_ssl_fingerprintP17sslclient_contextPKcS2_,
          (const int *file, const char *fingerprint, const char *host))
{
    (void)fingerprint, (void)host;
    return lvs_socket_of(*file) != NULL;
}

#endif
