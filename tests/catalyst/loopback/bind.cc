#include <dlfcn.h>
#include <netinet/in.h>

/// Preloaded into the tests' Live client, which would otherwise listen on every interface.
extern "C" int bind(int socket, const sockaddr *address, socklen_t size) noexcept
{
  const auto real_bind = reinterpret_cast<decltype(&bind)>(dlsym(RTLD_NEXT, "bind"));
  if (address->sa_family != AF_INET)
    return real_bind(socket, address, size);
  sockaddr_in local = *reinterpret_cast<const sockaddr_in *>(address);
  local.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  return real_bind(socket, reinterpret_cast<const sockaddr *>(&local), sizeof local);
}
