/* The agent on real lwIP, with a host on the same stack that idles between two requests. */
#include "../../native/board/lvs_program.h"
#include "lvvsim_socket.h"

#include <lwip/netif.h>
#include <lwip/sockets.h>
#include <lwip/tcpip.h>
#include <stdio.h>
#include <string.h>

uint32_t lvs_program_millis(void)
{
    return sys_now();
}

static err_t start_interface(struct netif *interface)
{
    interface->mtu = 1500;
    return ERR_OK;
}

static bool ping(int host)
{
    static const char request[] = "{\"cmd\":\"ping\"}\n";
    char reply[200] = "";
    size_t size = 0;
    if (lwip_send(host, request, sizeof request - 1, 0) < 0) return false;
    while (!strchr(reply, '\n')) {
        lvvsim_poll();
        ssize_t more = lwip_recv(host, reply + size, sizeof reply - size - 1, MSG_DONTWAIT);
        if (more == 0) return false;
        if (more > 0) size += (size_t)more;
    }
    return fputs(reply, stdout) >= 0;
}

int main(void)
{
    static struct netif interface;
    ip4_addr_t address, mask;
    IP4_ADDR(&address, 10, 0, 0, 1);
    IP4_ADDR(&mask, 255, 255, 255, 0);
    tcpip_init(NULL, NULL);
    LOCK_TCPIP_CORE();
    netif_add(&interface, &address, &mask, NULL, NULL, start_interface, tcpip_input);
    netif_set_link_up(&interface);
    netif_set_up(&interface);
    UNLOCK_TCPIP_CORE();

    if (lvs_panel_start(&(lvs_panel){.width = 96, .height = 48, .format = 18})) return 1;
    int port = lvvsim_listen("0.0.0.0", 5555, NULL), host = lwip_socket(AF_INET, SOCK_STREAM, 0);
    struct sockaddr_in board = {
        .sin_family = AF_INET, .sin_port = lwip_htons(5555), .sin_addr = {address.addr}};
    if (port != 5555 || lwip_connect(host, (struct sockaddr *)&board, sizeof board) || !ping(host)) return 2;
    for (int i = 0; i < 100; i++) lvvsim_poll();
    return ping(host) ? 0 : 3;
}
