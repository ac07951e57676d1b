#include <dlfcn.h>
#include <netinet/in.h>

/// Preloaded into the tests' Live client, which would otherwise listen on every interface.
extern "C" int bind(int fd, const sockaddr *addr, socklen_t len) noexcept
{
  const auto real_bind = reinterpret_cast<decltype(&bind)>(dlsym(RTLD_NEXT, "bind"));
  if (addr->sa_family != AF_INET)
    return real_bind(fd, addr, len);
  sockaddr_in local = *reinterpret_cast<const sockaddr_in *>(addr);
  local.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  return real_bind(fd, reinterpret_cast<const sockaddr *>(&local), sizeof local);
}
